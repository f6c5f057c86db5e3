export const withoutSpans = (node) =>
  JSON.parse(JSON.stringify(node, (key, value) => (['from', 'to', 'source'].includes(key) ? undefined : value)));

/** Every construct. Tokens are separated by spaces, so that the property tests can take it apart. */
export const everything = `package lab . net ; import lab . * . Hub* ; import lab . ** ; @namespace(lab) ; property @mark[](a;b) ;
channelinterface ILink { double length @unit(m) ; }
channel Link extends ned . DelayChannel like ILink { parameters : double length = default ( 1 km 20 m ) @unit(m) ; }
moduleinterface INode extends IBase , IOther { gates : inout port [ ] ; }
simple Probe like INode {
  volatile int count = - 2 ^ 3 % 0x1F ; xml doc = xmldoc ( "a.xml" ) ; bool on = ! true && 1.5e3 >= .5 ;
  object table = { a : [ 1 , 'two' , ] , "b" : lab :: Row { c : nan s } } ;
  @statistic[n](title="a;b";record=vector?,sum;source=f(a,b)) ;
  gates : input in [ sizeof ( this . out ) ] @loose ; output out [ ] ; inout port [ ] ;
}
network Lab {
  parameters : **.probe[0..3].count = 1 ; node*.typename = default ( "Probe" ) ;
  types : channel Short extends Link { length = 1 m ; }
  submodules :
    node [ n + 1 ] : < n > 1 ? "A" : "B" > like INode if exists ( hub ) { count = index ; gates : port [ 2 ] ; }
    hub : < > like INode ; spare : < default ( "" ) > like INode ; probe : lab . Probe { }
  connections allowunconnected :
    hub . port ++ <--> Short <--> node [ 0 ] . port ++ ;
    port $ o [ 1 ] <-- up : < > like ILink { length = 2 m ; } <-- hub . port $ o ++ if n == 2 ;
    for i = 0 .. n , if i != 1 { node [ i ] . out ++ --> { delay = i * 1 ms ; } --> probe . in [ i ] ; }
}`;
export const tokens = everything.split(/\s+/);
