// The boxes under the editor: the options, the starting values, and the input.
import type { Problem, Variable } from "../engine/protocol";
import { find, part, setText } from "./dom";
import type { Work } from "./work";

/** What face/job.c calls these texts in its messages. The options themselves have no name. */
const FILES_OF_BOXES = [undefined, "--set", "starting values"];

export type Settings = Pick<Work, "options" | "values" | "input">;

export class SettingsForm {
    private readonly options = find("options", HTMLInputElement);
    private readonly values = find("values", HTMLTextAreaElement);
    private readonly input = find("input", HTMLTextAreaElement);
    private readonly drawer = find("drawer", HTMLDetailsElement);

    constructor(private readonly onEdit: () => void) {
        for (const box of [this.options, this.values, this.input]) {
            box.addEventListener("input", onEdit);
        }
    }

    read(): Settings {
        return { options: this.options.value, values: this.values.value, input: this.input.value };
    }

    write({ options, values, input }: Settings): void {
        this.options.value = options;
        this.values.value = values;
        this.input.value = input;
        this.drawer.open = values !== "" || input !== "";
    }

    setValues(values: string): void {
        this.values.value = values;
        this.drawer.open = true;
        this.onEdit();
    }

    /** Selects the variable's starting value, after adding a line for it if there is none. */
    editValue({ name, sizes, text, isWhole }: Variable): void {
        let lines = this.values.value.split("\n");
        let index = lines.findIndex((line) => line.split(/[=[]/)[0]?.trim() === name);
        if (index < 0) {
            lines = lines.filter((line) => line.trim());
            index = lines.push(`${name}${sizes} = ${isWhole ? text : ""}`) - 1;
            this.setValues(lines.join("\n"));
        }
        const line = lines[index] ?? "";
        const start = lines.slice(0, index).reduce((sum, { length }) => sum + length + 1, 0);
        this.drawer.open = true;
        this.values.focus();
        this.values.setSelectionRange(
            start + (/^[^=]*=\s*/.exec(line)?.[0].length ?? 0),
            start + line.length,
        );
    }

    /** Shows what is wrong in these boxes, while the user types. */
    showProblems(problems: readonly Problem[]): void {
        const problem = problems.find(({ details }) => FILES_OF_BOXES.includes(details.file));
        setText(part("settings-problem"), problem?.details.message ?? "");
    }
}
