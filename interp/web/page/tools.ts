// The buttons that ask a question about the program: Verify, Test and Costs.
import type { Mark, Result, Task, Verified } from "../engine/protocol";
import { Abandoned, Remote } from "../engine/remote";
import { button, counted, make, onClick } from "./dom";
import { code, type Output } from "./output";
import { say, type Tone } from "./transport";

const TEST_HINT =
    "This button checks an exercise from the menu, or your own procedures named test_….";

interface Report {
    headline: string;
    tone: Tone;
    body: Node[];
}

export interface Bench {
    task(): Task;
    /** Runs the program from these starting values. */
    replay(values: string): void;
}

function holds({ result }: Mark): boolean {
    return result === "proved" || result === "passed";
}

function describeMark(mark: Mark): HTMLElement {
    const { test, result, samples, input, report } = mark;
    const tone = holds(mark) ? "good" : "bad";
    const item = make("li", "", make("span", `badge ${tone}`, result), " ", make("code", "", test));
    if (tone === "good") {
        item.append(
            " ",
            make(
                "span",
                "aside",
                result === "proved" ? "for all inputs" : `on ${counted(samples, "sample")}`,
            ),
        );
    } else {
        item.append(code(`${input ? `With ${input}\n` : ""}${report}`));
    }
    item.append("\n");
    return item;
}

function describeMarks({ marks }: { marks: Mark[] }): Report {
    const held = marks.filter(holds).length;
    return {
        headline: `${held} of ${counted(marks.length, "test")} ${marks.length === 1 ? "holds" : "hold"}.`,
        tone: held === marks.length ? "good" : "bad",
        body: [make("ul", "marks", ...marks.map(describeMark))],
    };
}

export class Tools {
    private readonly remote = new Remote();

    constructor(
        private readonly bench: Bench,
        private readonly output: Output,
    ) {
        onClick("verify", () => {
            void this.use("Verifying…", this.remote.call("verify", bench.task()), (value) =>
                this.describeVerdict(value),
            );
        });
        onClick(
            "test",
            () =>
                void this.use(
                    "Testing…",
                    this.remote.call("test", bench.task()),
                    describeMarks,
                    TEST_HINT,
                ),
        );
        onClick("cost", () => {
            void this.use("Measuring…", this.remote.call("cost", bench.task()), ({ report }) => ({
                headline: "These are the costs.",
                tone: "plain",
                body: [code(report)],
            }));
        });
        onClick("stop", () => this.stop());
    }

    stop(): void {
        this.remote.abandon();
    }

    private async use<Value>(
        doing: string,
        work: Promise<Result<Value>>,
        describe: (value: Value) => Report,
        hint = "",
    ): Promise<void> {
        await Promise.resolve(); // A tool that this one has interrupted says so first.
        this.output.showReport(doing, "busy");
        say(doing, "busy");
        try {
            const { value, problems } = await work;
            const refusal: Report = {
                headline: "That could not be done.",
                tone: "bad",
                body: hint ? [make("p", "aside", hint)] : [],
            };
            const { headline, tone, body } = value ? describe(value) : refusal;
            this.output.showReport(headline, tone, ...body, ...this.output.describe(problems));
            say(headline, tone);
        } catch (error) {
            const headline =
                error instanceof Abandoned ? "Stopped." : `The engine has failed: ${String(error)}`;
            this.output.showReport(headline, "plain");
            say(headline);
        }
    }

    private describeVerdict({ verdict, report, missesSolver, counterexample }: Verified): Report {
        const body = [code(report)];
        if (missesSolver && verdict === "unknown") {
            const text =
                "Z3 would have been asked, but this page does not have it. The command janus verify does ask it.";
            body.push(make("p", "aside", text));
        }
        if (counterexample !== undefined) {
            const load = button("Load the counterexample", "primary", () =>
                this.bench.replay(counterexample),
            );
            return { headline: "There is a counterexample.", tone: "bad", body: [load, ...body] };
        }
        return verdict === "proved"
            ? { headline: "There is a proof.", tone: "good", body }
            : { headline: "The question is still open.", tone: "plain", body };
    }
}
