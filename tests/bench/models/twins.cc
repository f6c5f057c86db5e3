// The models of this folder against OMNeT++ 4.6's API, statement for statement. Headers_m.h comes from Headers.msg.
#include <omnetpp.h>
#include <algorithm>
#include "Headers_m.h"

class Endpoint : public cSimpleModule {
    cPar *think;
    int out, timeouts;
    cMessage *retransmit, *acknowledge, *probe, *keepAlive;
    void initialize() {
        think = &par("think");
        out = gateBaseId("out");
        timeouts = 0;
        retransmit = new cMessage("retransmit");
        acknowledge = new cMessage("acknowledge");
        probe = new cMessage("probe");
        keepAlive = new cMessage("keepAlive");
        if (par("opens").boolValue()) sendDelayed(new cMessage("turn"), think->doubleValue(), out);
    }
    void handleMessage(cMessage *message) {
        if (message->isSelfMessage()) { timeouts++; return; }
        simtime_t now = simTime();
        restart(acknowledge, now + 0.2);
        restart(retransmit, now + 1);
        restart(probe, now + 5);
        restart(keepAlive, now + 7200);
        sendDelayed(message, think->doubleValue(), out);
    }
    void finish() { recordScalar("timeouts", timeouts); }
    void restart(cMessage *timer, simtime_t time) {
        cancelEvent(timer);
        scheduleAt(time, timer);
    }
  public:
    ~Endpoint() {
        cancelAndDelete(retransmit);
        cancelAndDelete(acknowledge);
        cancelAndDelete(probe);
        cancelAndDelete(keepAlive);
    }
};
Define_Module(Endpoint);

class Layer : public cSimpleModule {
  protected:
    int address, fromAbove, up, down;
    void initialize() {
        address = getParentModule()->getIndex();
        fromAbove = gateBaseId("fromAbove");
        up = gateBaseId("up");
        down = gateBaseId("down");
    }
    void handleMessage(cMessage *message) {
        if (message->getArrivalGateId() == fromAbove) descend((cPacket *)message);
        else ascend((cPacket *)message);
    }
    virtual void descend(cPacket *packet) { send(packet, down); }
    virtual void ascend(cPacket *packet) { send(packet, up); }
    void wrap(cPacket *header, int bytes, cPacket *packet) {
        header->setKind(packet->getKind());
        header->setByteLength(bytes);
        header->encapsulate(packet);
        send(header, down);
    }
    void unwrap(cPacket *header) {
        cPacket *packet = header->decapsulate();
        delete header;
        send(packet, up);
    }
};

class Sequencer : public Layer {
    long next = 0, highest = 0;
    void descend(cPacket *packet) {
        Numbered *header = new Numbered("numbered");
        header->setSequence(next++);
        wrap(header, 4, packet);
    }
    void ascend(cPacket *packet) {
        Numbered *header = (Numbered *)packet;
        if (header->getSequence() > highest) highest = header->getSequence();
        unwrap(header);
    }
    void finish() { recordScalar("highest", highest); }
};
Define_Module(Sequencer);

class Compressor : public Layer {
    void descend(cPacket *packet) {
        Compressed *header = new Compressed("compressed");
        header->setSavedBytes(packet->getByteLength() >> 2);
        packet->addByteLength(-header->getSavedBytes());
        wrap(header, 2, packet);
    }
    void ascend(cPacket *header) {
        cPacket *packet = header->decapsulate();
        packet->addByteLength(((Compressed *)header)->getSavedBytes());
        delete header;
        send(packet, up);
    }
};
Define_Module(Compressor);

class Cipher : public Layer {
    void descend(cPacket *packet) {
        Sealed *header = new Sealed("sealed");
        header->setKey(address);
        header->setDigest(packet->getByteLength() ^ address);
        wrap(header, 16, packet);
    }
    void ascend(cPacket *packet) {
        Sealed *header = (Sealed *)packet;
        if ((header->getEncapsulatedPacket()->getByteLength() ^ header->getKey()) != header->getDigest()) error("forged");
        unwrap(header);
    }
};
Define_Module(Cipher);

class Transport : public Layer {
    int count = 0;
    void descend(cPacket *packet) {
        Segment *header = new Segment("segment");
        header->setSourcePort(1024 + address);
        header->setDestinationPort(count++ % 500);
        wrap(header, 8, packet);
    }
    void ascend(cPacket *header) { unwrap(header); }
};
Define_Module(Transport);

class Internet : public Layer {
    void descend(cPacket *packet) {
        Datagram *header = new Datagram("datagram");
        header->setSource(address);
        header->setDestination(packet->getKind());
        wrap(header, 20, packet);
    }
    void ascend(cPacket *packet) {
        Datagram *header = (Datagram *)packet;
        if (header->getDestination() != address || header->getHopsLeft() == 0) delete header;
        else unwrap(header);
    }
};
Define_Module(Internet);

class Tunnel : public Layer {
    void descend(cPacket *packet) {
        Tunnelled *header = new Tunnelled("tunnelled");
        header->setLabel(64 * address + packet->getKind());
        wrap(header, 4, packet);
    }
    void ascend(cPacket *header) {
        if (((Tunnelled *)header)->getLabel() % 64 != address) error("wrong label");
        unwrap(header);
    }
};
Define_Module(Tunnel);

class Vlan : public Layer {
    void descend(cPacket *packet) {
        Tagged *header = new Tagged("tagged");
        header->setVlan(packet->getKind() & 3);
        header->setUrgency(packet->getByteLength() < 200 ? 5 : 0);
        wrap(header, 4, packet);
    }
    void ascend(cPacket *header) {
        if (((Tagged *)header)->getVlan() != (address & 3)) delete header;
        else unwrap(header);
    }
};
Define_Module(Vlan);

class LinkControl : public Layer {
    void descend(cPacket *packet) {
        LinkUnit *header = new LinkUnit("unit");
        header->setService(6);
        wrap(header, 3, packet);
    }
    void ascend(cPacket *header) {
        if (((LinkUnit *)header)->getService() != 6) delete header;
        else unwrap(header);
    }
};
Define_Module(LinkControl);

class Framer : public Layer {
    void descend(cPacket *packet) {
        Frame *header = new Frame("frame");
        header->setSender(address);
        header->setReceiver(packet->getKind());
        wrap(header, 18, packet);
    }
    void ascend(cPacket *header) {
        if (((Frame *)header)->getReceiver() != address) delete header;
        else unwrap(header);
    }
};
Define_Module(Framer);

class Meter : public Layer {
    simsignal_t passed = registerSignal("passed");
    void ascend(cPacket *packet) {
        emit(passed, packet);
        send(packet, up);
    }
};
Define_Module(Meter);

class Firewall : public Layer {
    void ascend(cPacket *segment) {
        if (((Segment *)segment)->getDestinationPort() == 23) delete segment;
        else send(segment, up);
    }
};
Define_Module(Firewall);

class Translator : public Layer {
    void descend(cPacket *packet) {
        Datagram *datagram = (Datagram *)packet;
        datagram->setSource(datagram->getSource() + 1000);
        datagram->setHopsLeft(datagram->getHopsLeft() - 1);
        send(datagram, down);
    }
};
Define_Module(Translator);

class Policer : public Layer {
    double tokens = 0, filledAt = 0;
    void descend(cPacket *packet) {
        double now = simTime().dbl();
        tokens = std::min(8000.0, tokens + (now - filledAt) * 100000);
        filledAt = now;
        if (tokens < packet->getByteLength()) { delete packet; return; }
        tokens -= packet->getByteLength();
        send(packet, down);
    }
};
Define_Module(Policer);

class Jitter : public Layer {
    void descend(cPacket *packet) { sendDelayed(packet, uniform(0, 0.0005), down); }
};
Define_Module(Jitter);

class Mirror : public Layer {
    int count = 0;
    cPacket *sample = nullptr;
    void ascend(cPacket *packet) {
        if (count++ % 16 == 0) {
            delete sample;
            sample = packet->dup();
        }
        send(packet, up);
    }
  public:
    ~Mirror() { delete sample; }
};
Define_Module(Mirror);

class Loss : public Layer {
    void ascend(cPacket *packet) {
        if (uniform(0, 1) < 0.01) delete packet;
        else send(packet, up);
    }
};
Define_Module(Loss);

class Coder : public Layer {
    void descend(cPacket *packet) {
        packet->addByteLength(8);
        send(packet, down);
    }
    void ascend(cPacket *packet) {
        packet->addByteLength(-8);
        send(packet, up);
    }
};
Define_Module(Coder);

class Talker : public cSimpleModule {
    simsignal_t delay = registerSignal("delay");
    cMessage *timer = nullptr;
    void initialize() { scheduleAt(par("interval").doubleValue(), timer = new cMessage("talk")); }
    void handleMessage(cMessage *message) {
        if (message != timer) {
            emit(delay, simTime() - ((Data *)message)->getMadeAt());
            delete message;
            return;
        }
        Data *data = new Data("data");
        data->setFlow(getId());
        data->setMadeAt(simTime());
        data->setByteLength(par("length").longValue());
        data->setKind(par("destination").longValue());
        send(data, "down");
        scheduleAt(simTime() + par("interval").doubleValue(), timer);
    }
  public:
    ~Talker() { cancelAndDelete(timer); }
};
Define_Module(Talker);

class Port : public cSimpleModule {
    simsignal_t backlog = registerSignal("backlog");
    cQueue queue;
    cMessage *idle = nullptr;
    void initialize() { idle = new cMessage("idle"); }
    void handleMessage(cMessage *message) {
        if (message->arrivedOn("fromBelow")) { send(message, "up"); return; }
        if (message != idle) queue.insert(message);
        if (!idle->isScheduled() && !queue.isEmpty()) {
            send((cMessage *)queue.pop(), "down");
            scheduleAt(gate("down")->getTransmissionChannel()->getTransmissionFinishTime(), idle);
        }
        emit(backlog, (long)queue.getLength());
    }
  public:
    ~Port() { cancelAndDelete(idle); }
};
Define_Module(Port);

class Bridge : public cSimpleModule {
    void handleMessage(cMessage *frame) { send(frame, "out", ((Frame *)frame)->getReceiver()); }
};
Define_Module(Bridge);
