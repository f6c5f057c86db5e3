/** A small project that uses each kind of page. */
export const project = {
  'package.ned': `// @titlepage
// <h1>Post office</h1>
// Start at ~Office, or read the <a href="notes.html">notes</a>.
//
// @page notes, Sorting notes
// @include notes.txt
// @externalpage extra.html, Extra

package post;
`,
  'notes.txt': 'Parcels wait in a ~Counter.\n',
  'Post.ned': `package post;

// Anything that takes letters.
moduleinterface IDesk {
    gates:
        input in;
}

// Serves customers in turn. It takes a ~Letter.
//# FIXME private remark
simple Counter like IDesk {
    parameters:
        // How long a customer takes.
        volatile double serviceTime @unit(s) = default(exponential(2s));
        int capacity;  // room in the line
        string sign = default("<b>open</b>");
        @signal[served](type=post::Letter);
        @statistic[served](title="letters served"; record=count,vector);
    gates:
        input in;  // from the street
}

// Detached by the blank line.

simple Express extends Counter {
    capacity = 3;
}

simple Street {
    gates:
        output out[2];
}

// The whole office.
network Office {
    parameters:
        slow.sign = "closed";
    submodules:
        street: Street;
        slow: Counter { @display("t=<script>"); }
        fast: Express;
    connections:
        street.out[0] --> slow.in;
        street.out[1] --> fast.in;
}
`,
  'Letter.msg': `namespace post;

enum Rate {
    NORMAL = 0;
    URGENT = 1;  // goes first
}

// What is sent.
packet Letter {
    int rate @enum(Rate) = NORMAL;  // what was paid for
}

packet Parcel extends Letter {
    double weights[2];
}
`,
};
