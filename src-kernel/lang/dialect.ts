/** Which OMNeT++ generation decides what a construct means, where 4.6 and 6 disagree. The syntax is shared. */
export type Dialect = 4 | 6;
