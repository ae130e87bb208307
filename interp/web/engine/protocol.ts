// What the page asks of the engine, and what the C in face/ answers.

/** The texts that make up one piece of work. */
export interface Task {
    name: string;
    program: string;
    options: string;
    values: string;
    input: string;
    /** The tests of an exercise, or else empty. */
    tests: string;
}

export type Direction = "forward" | "backward";
export type Dialect = "extended" | "classic";

export interface Problem {
    /** Whether its position is in the program's own file. */
    isOwn: boolean;
    /** As the command line would print it. */
    report: string;
    /** Lines and columns count from 1, and columns count Unicode characters. */
    details: {
        severity: "error" | "warning";
        message: string;
        notes?: string;
        file?: string;
        line?: number;
        column?: number;
        end_line?: number;
        end_column?: number;
    };
}

/** Without a value, the problems say why there is none. */
export interface Result<Value> {
    value?: Value;
    problems: Problem[];
}

export interface Variable {
    name: string;
    /** Such as "[2][3]", or empty. */
    sizes: string;
    text: string;
    /** False if the text has been cut short. */
    isWhole: boolean;
    isConstant: boolean;
    /** Of an array or a stack: every `stride`-th number. */
    points?: number[];
    stride?: number;
}

export interface Listing {
    variables: Variable[];
    /** Including those that were left out. */
    count: number;
}

export interface Call {
    depth: number;
    procedure: string;
    /** The direction in which the procedure runs on the way to the end of the run. */
    direction: Direction;
    file: string;
    isOwn: boolean;
    line: number;
    /** Empty if the procedure is about to return. */
    statement: string;
}

/** Why a run stands where it does. It is "busy" if it has not yet got where it was sent. */
export type Halt = "arrived" | "busy" | "breakpoint" | "error" | "end";

export interface Moment {
    halt: Halt;
    step: number;
    printed: string;
    store: Listing;
    /** A run at full speed has neither of these. */
    locals?: Listing;
    calls?: Call[];
}

export interface Start extends Moment {
    /** What -t allows, or 0. */
    seconds: number;
}

export interface Checked {
    dialect: Dialect;
    findings: Problem[];
}

export interface Verified {
    verdict: "proved" | "refuted" | "unknown";
    report: string;
    missesSolver: boolean;
    /** In the format of a store. */
    counterexample?: string;
}

export interface Mark {
    test: string;
    result: "proved" | "passed" | "failed" | "timeout" | "error";
    samples: number;
    /** The input on which the test failed, and the error. Both are empty if it holds. */
    input: string;
    report: string;
}
