/** A request travels client → relay.in → relay.out → server in a frame, and the client's timeout is cancelled. */
export const exchange = `E # 0 t 0 m 1 ce -1 msg -1
SB v 1030 rid Exchange-0 b 1000
KF p -1 c "" s ""
MC id 1 c cModule t demo.Net n Net cm 1
MC id 2 c Client t demo.Client pid 1 n client
MC id 3 c cModule t demo.Relay pid 1 n relay cm 1
MC id 4 c Stage t demo.Stage pid 3 n in
MC id 5 c Stage t demo.Stage pid 3 n out
MC id 6 c Server t demo.Server pid 1 n server
MB sm 1 tm 2 m initialize(0)
BS id 0 tid 0 eid 0 etid 0 c cMessage n start pe 0
ES t 1
ME

E # 1 t 1 m 2 ce 0 msg 0
- asking <b>politely</b>
BS id 1 tid 1 eid 1 etid 1 c Request n request k 3 l 800 d "class Request {\\n   long seq = 42\\n}\\n" pe 1
SH sm 2 sg 1 pd 0.1 td 0.4
ES t 1.5
BS id 2 tid 2 eid 2 etid 2 c cMessage n timeout pe 1
ES t 9

E # 2 t 1.5 m 4 ce 1 msg 1
BS id 3 tid 3 eid 1 etid 1 c Frame n frame l 900 pe 2
SH sm 4 sg 1
ES t 1.5

E # 3 t 1.5 m 5 ce 2 msg 3
BS id 4 tid 4 eid 4 etid 4 c cMessage n wait pe 3
ES t 2

E # 4 t 2 m 5 ce 3 msg 4
BS id 3 tid 3 eid 1 etid 1 c Frame n frame l 900 pe 3
SH sm 5 sg 1 pd 0.25
ES t 2.25

E # 5 t 2.25 m 6 ce 4 msg 3
- serving café
MB sm 6 tm 4 m notify()
ME
MC id 7 c Worker t demo.Worker pid 1 n worker
BS id 5 tid 5 eid 5 etid 5 c cMessage n job pe 5
SD sm 6 dm 7 dg 0 pd 0.5
ES t 2.75

E # 6 t 2.75 m 7 ce 5 msg 5
BS id 6 tid 6 eid 6 etid 6 c cMessage n "the reply" pe 6
SD sm 7 dm 2 dg 0 pd 0.250000000001
ES t 3.000000000001
MD id 7

E # 7 t 3.000000000001 m 2 ce 6 msg 6
CE id 2 tid 2 eid 2 etid 2 c cMessage n timeout pe 1
SE e 0 c 13 m "No more events."
`;
