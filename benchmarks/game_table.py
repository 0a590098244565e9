"""The command line of a benchmark that times a table of games, and then one batch of small ones."""

import argparse


def main(description, games, time_game, batch_name, time_batch):
    """The exit status. `games` maps each game's words to its answer.

    `time_game(words, answer, timeout)` and `time_batch(timeout)` print their rows, and say whether
    all was right.
    """
    parser = argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("names", nargs="*", default=[*games, batch_name])
    parser.add_argument("--timeout", default="120")
    args = parser.parse_args()
    print("| game | winner | CPU seconds | MB |\n|---|---|--:|--:|")
    chosen = [words for words in games if any(name in words for name in args.names)]
    passed = [time_game(words, games[words], args.timeout) for words in chosen]
    if batch_name in args.names:
        passed.append(time_batch(args.timeout))
    return 0 if all(passed) else 1
