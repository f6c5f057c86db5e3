// prettier-ignore
import {
  AppWindow, ArrowDown, ArrowDownUp, ArrowLeft, ArrowLeftRight, ArrowRight, ArrowUp, Ban, BatteryMedium, BookOpen, Box,
  Boxes, BrickWall, Building2, Cable, Car, Check, Circle, CircleAlert, CircleHelp, CircuitBoard, Clock, Cloud, Cog, Cpu,
  Database, Drone, File, Funnel, Globe, HardDrive, Hourglass, House, type IconNode, Laptop, Layers, Lightbulb, Lock,
  LockOpen, Mail, MemoryStick, Monitor, Moon, Network, Package, Phone, Plug, Presentation, Printer, Radio, RadioTower,
  Route, Router, Satellite, SatelliteDish, Scissors, Server, Shuffle, SlidersHorizontal, Smartphone, Square,
  SquareTerminal, Star, Sun, Table, Thermometer, Timer, Triangle, Truck, Unplug, User, Users, Waypoints, Wifi, X, Zap,
} from 'lucide';

/** Line art on a 24 by 24 grid: Lucide's (ISC licence), or our own for what it lacks. */
export type Glyph = IconNode;

const drawn = (d: string): Glyph => [['path', { d }]];
const queue = drawn('M2 7h19v10H2M17 7v10M13 7v10M9 7v10');
const source = drawn('M12 12a4.5 4.5 0 1 1-9 0 4.5 4.5 0 0 1 9 0h10m-4-4 4 4-4 4');
const sink = drawn('M2 12h13m-4-4 4 4-4 4M16 5h5v14h-5');
const fork = drawn('M2 12h7l6-6h6M9 12l6 6h6M18 3l3 3-3 3m0 6 3 3-3 3');
const join = drawn('M2 6h5l6 6h9M2 18h5l6-6m5-4 4 4-4 4');
const classifier = drawn('M2 12h4m0 0 4-4 4 4-4 4zm8 0h8M10 8V5h12M10 16v3h12');

/** The glyph for each name that models commonly use, without its folder, size or variant number. */
const namesByGlyph: [Glyph, string][] = [
  [queue, 'queue boundedqueue activeq passiveq subqueue buffer'],
  [source, 'source arrival'],
  [sink, 'sink departure'],
  [fork, 'fork dispatch dispatcher multicast'],
  [join, 'join inserter'],
  [classifier, 'classifier'],
  [AppWindow, 'app browser ftp'],
  [ArrowDown, 'downarrow rx down'],
  [ArrowDownUp, 'rxtx mac'],
  [ArrowLeft, 'leftarrow resp'],
  [ArrowLeftRight, 'switch opticalswitch hub'],
  [ArrowRight, 'rightarrow req'],
  [ArrowUp, 'uparrow tx up'],
  [Ban, 'noentry stop off'],
  [BatteryMedium, 'battery bucket'],
  [BookOpen, 'book'],
  [BrickWall, 'firewall'],
  [Building2, 'building city town'],
  [Cable, 'tunnel port usb'],
  [Car, 'car'],
  [Check, 'check checkmark checker'],
  [Circle, 'circle node active green red yellow'],
  [CircleAlert, 'error excl smoke'],
  [CircleHelp, 'question'],
  [CircuitBoard, 'ifcard card'],
  [Clock, 'clock'],
  [Cloud, 'cloud'],
  [Cog, 'cogwheel process execute'],
  [Cpu, 'cpu device'],
  [Database, 'db cache'],
  [Drone, 'drone'],
  [File, 'file paperclip floppy'],
  [Funnel, 'filter'],
  [Globe, 'globe'],
  [HardDrive, 'disk drive harddisk'],
  [Hourglass, 'delay opticaldelay hourglass busy'],
  [House, 'house'],
  [Laptop, 'laptop wifilaptop'],
  [Layers, 'layer'],
  [Lightbulb, 'bulb'],
  [Lock, 'encrypt'],
  [LockOpen, 'decrypt'],
  [Mail, 'mail'],
  [MemoryStick, 'memory'],
  [Monitor, 'pc desktoppc'],
  [Moon, 'asleep'],
  [Network, 'network lan lan-bus lan-ring'],
  [Package, 'package packet job'],
  [Phone, 'voip voipPhone'],
  [Plug, 'plug socket connect'],
  [Presentation, 'blackboard'],
  [Printer, 'printer scanner'],
  [Radio, 'broadcast bcast wtx wrx wrxtx'],
  [RadioTower, 'antennatower sensorgateway'],
  [Route, 'routing'],
  [Router, 'modem smallrouter'],
  [Satellite, 'satellite'],
  [SatelliteDish, 'receiverdish'],
  [Scissors, 'segm'],
  [Server, 'server mainframe'],
  [Shuffle, 'router opticalrouter'],
  [SlidersHorizontal, 'control ctrl'],
  [Smartphone, 'cellphone smartphone palm pocketpc'],
  [Square, 'square'],
  [SquareTerminal, 'terminal telnet'],
  [Star, 'star'],
  [Sun, 'sun solarpanel'],
  [Table, 'table'],
  [Thermometer, 'sensor'],
  [Timer, 'timer'],
  [Triangle, 'triangle'],
  [Truck, 'wheelbarrow'],
  [Unplug, 'disconnect'],
  [User, 'user person penguin'],
  [Users, 'users people'],
  [Waypoints, 'transport'],
  [Wifi, 'accesspoint'],
  [X, 'cross'],
  [Zap, 'lightning'],
];
const glyphs = new Map(namesByGlyph.flatMap(([glyph, names]) => names.split(' ').map((name) => [name, glyph])));

const toneByFolder = new Map([
  ['block', 'series-1'],
  ['device', 'series-3'],
  ['abstract', 'series-7'],
  ['misc', 'series-4'],
  ['status', 'series-5'],
  ['msg', 'series-2'],
]);

/** The glyph and colour token for a name such as `device/pc2_l`. An unknown name gets a box. */
export function iconFor(name: string, isCompound = false): { glyph: Glyph; tone: string } {
  const steps = name.split('/');
  const glyph = glyphs.get(steps.at(-1)!.replace(/^x_|\d*(_(vs|s|n|l|vl))?$/g, ''));
  return { glyph: glyph ?? (isCompound ? Boxes : Box), tone: toneByFolder.get(steps[0]) ?? 'series-8' };
}
