using Kermack.Cli;
using Kermack.Cli.Output;

// Help in a window that closes at once would be no use to someone who double-clicked the program.
return SystemConsole.Run(terminal =>
    CommandLine.Run(args is [] && SystemConsole.IsOwnWindow ? ["serve"] : args, terminal)
);
