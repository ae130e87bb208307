// The VS Code extension. It starts `janus lsp`, and runs the current file as a task.
import { dirname } from "node:path";
import * as vscode from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

function settings(): { command: string; options: string[] } {
    const janus = vscode.workspace.getConfiguration("janus");
    return { command: janus.get("path", "janus"), options: janus.get("arguments", []) };
}

async function stopServer(): Promise<void> {
    const stopping = client;
    client = undefined;
    if (stopping?.isRunning()) {
        await stopping.stop();
    }
}

async function startServer(files: vscode.FileSystemWatcher): Promise<void> {
    const { command, options } = settings();
    await stopServer();
    client = new LanguageClient(
        "janus",
        "Janus",
        { command, args: ["lsp", ...options], transport: TransportKind.stdio },
        {
            documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "janus" })),
            synchronize: { fileEvents: files },
        },
    );
    try {
        await client.start();
    } catch {
        void vscode.window.showErrorMessage(
            `Could not start '${command} lsp'. Install janus, or set janus.path to its full path.`,
        );
    }
}

// A task's process gets its arguments without a shell, so no file name needs quoting. Its terminal
// is also the input of `read`.
async function run(title: string, direction: string[], clicked?: vscode.Uri): Promise<void> {
    const uri = clicked ?? vscode.window.activeTextEditor?.document.uri;
    if (uri?.scheme !== "file") {
        void vscode.window.showErrorMessage("Save the program as a .ja file before you run it.");
        return;
    }
    // The program may include any of the open files.
    for (const open of vscode.workspace.textDocuments) {
        if (
            open.languageId === "janus" &&
            open.isDirty &&
            !open.isUntitled &&
            !(await open.save())
        ) {
            return;
        }
    }
    const { command, options } = settings();
    const task = new vscode.Task(
        { type: "janus" },
        vscode.workspace.getWorkspaceFolder(uri) ?? vscode.TaskScope.Workspace,
        title,
        "janus",
        new vscode.ProcessExecution(command, ["run", uri.fsPath, ...direction, ...options], {
            cwd: dirname(uri.fsPath),
        }),
        [],
    );
    task.presentationOptions = { clear: true, showReuseMessage: false };
    await vscode.tasks.executeTask(task);
}

export async function activate(context: vscode.ExtensionContext): Promise<void> {
    const files = vscode.workspace.createFileSystemWatcher("**/*.{ja,janus}");
    context.subscriptions.push(
        files,
        vscode.commands.registerCommand("janus.run", (uri?: vscode.Uri) => run("Forward", [], uri)),
        vscode.commands.registerCommand("janus.runBackward", (uri?: vscode.Uri) =>
            run("Backward", ["--backward"], uri),
        ),
        vscode.workspace.onDidChangeConfiguration(async (change) => {
            if (change.affectsConfiguration("janus")) {
                await startServer(files);
            }
        }),
    );
    await startServer(files);
}

export const deactivate = stopServer;
