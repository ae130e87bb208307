// The editor for the program, on CodeMirror.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Text } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

import type { Checked, Dialect, Problem } from "../engine/protocol";
import { LANGUAGES } from "./highlight";
import { breakpointLines, type Cursor, cursor, margin, moveCursor } from "./margin";

/** The editor scrolls to the current line at most this often, so that a drag does not blur it. */
const REVEAL_DELAY_MS = 150;

/** The engine counts Unicode characters, and CodeMirror counts UTF-16 units. */
function offsetOf(text: Text, lineNumber: number, column: number): number {
    const line = text.line(Math.min(lineNumber, text.lines));
    let offset = 0;
    for (let count = 1; count < column && offset < line.length; count++) {
        offset += (line.text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
    }
    return line.from + offset;
}

/** A problem in an included file, or in none, is shown at the very start. */
function underline(text: Text, { isOwn, report, details }: Problem): Diagnostic {
    const {
        line = 1,
        column = 1,
        end_line = line,
        end_column = column,
        severity,
        message,
        notes = "",
    } = details;
    return isOwn
        ? {
              from: offsetOf(text, line, column),
              to: offsetOf(text, end_line, end_column),
              severity,
              message: `${message}\n${notes}`.trim(),
          }
        : { from: 0, to: 0, severity, message: report.trim() };
}

/**
 * The browser announces a new selection a moment late. A redraw in that moment would bring back the
 * old one, so this makes CodeMirror look now.
 */
function readSelection(): void {
    document.dispatchEvent(new Event("selectionchange"));
}

/** Text that arrives in one piece, from a phone's keyboard or an assistive tool, replaces the selection exactly. */
const wholeInsertions = EditorView.domEventHandlers({
    beforeinput(event, view) {
        if (event.inputType !== "insertText" || event.isComposing || !event.data?.includes("\n")) {
            return false;
        }
        const range = document.getSelection()?.getRangeAt(0);
        const { from, to } = range
            ? {
                  from: view.posAtDOM(range.startContainer, range.startOffset),
                  to: view.posAtDOM(range.endContainer, range.endOffset),
              }
            : view.state.selection.main;
        const insert = view.state.toText(event.data);
        view.dispatch({
            changes: { from, to, insert },
            selection: { anchor: from + insert.length },
            userEvent: "input",
        });
        return true;
    },
});

export class Editor {
    dialect: Dialect = "extended";

    private revealTimer?: ReturnType<typeof setTimeout>;
    private readonly view: EditorView;
    private readonly language = new Compartment();

    constructor(
        parent: HTMLElement,
        private readonly onEdit: () => void,
    ) {
        this.view = new EditorView({ parent });
    }

    get text(): string {
        return this.view.state.doc.toString();
    }

    get breakpoints(): number[] {
        return breakpointLines(this.view.state);
    }

    /** Starts afresh, with no breakpoints and nothing to undo. */
    open(text: string): void {
        const extensions = [
            margin,
            wholeInsertions,
            EditorView.domEventObservers({ focus: () => void setTimeout(readSelection) }),
            history(),
            highlightSpecialChars(),
            bracketMatching(),
            indentUnit.of("    "),
            syntaxHighlighting(classHighlighter),
            this.language.of(LANGUAGES[this.dialect]),
            keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
            EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
            EditorView.updateListener.of((update) => {
                if (update.docChanged) {
                    this.onEdit();
                }
            }),
        ];
        this.view.setState(EditorState.create({ doc: text, extensions }));
        this.view.scrollDOM.scrollTo(0, 0);
    }

    showChecked({ dialect, findings }: Checked): void {
        readSelection();
        const { state } = this.view;
        this.view.dispatch(
            setDiagnostics(
                state,
                findings.map((finding) => underline(state.doc, finding)),
            ),
        );
        if (dialect !== this.dialect) {
            this.dialect = dialect;
            this.view.dispatch({ effects: this.language.reconfigure(LANGUAGES[dialect]) });
        }
    }

    showCursor(now: Cursor | undefined): void {
        const { state } = this.view;
        const old = state.field(cursor);
        if (
            (old?.line === now?.line && old?.look === now?.look) ||
            (now && now.line > state.doc.lines)
        ) {
            return;
        }
        readSelection();
        this.view.dispatch({ effects: moveCursor.of(now) });
        if (now) {
            this.revealTimer ??= setTimeout(() => this.revealCursor(), REVEAL_DELAY_MS);
        }
    }

    goTo({ details: { line = 1, column = 1 } }: Problem): void {
        this.view.dispatch({
            selection: { anchor: offsetOf(this.view.state.doc, line, column) },
            scrollIntoView: true,
        });
        this.view.focus();
    }

    /** Scrolls only the editor. On a phone, scrolling the page too would move it under the finger. */
    private revealCursor(): void {
        const { scrollDOM, state } = this.view;
        const now = state.field(cursor);
        this.revealTimer = undefined;
        if (!now) {
            return;
        }
        const { top, bottom, height } = this.view.lineBlockAt(state.doc.line(now.line).from);
        if (
            top < scrollDOM.scrollTop ||
            bottom + height > scrollDOM.scrollTop + scrollDOM.clientHeight
        ) {
            scrollDOM.scrollTop = top - scrollDOM.clientHeight / 2;
        }
    }
}
