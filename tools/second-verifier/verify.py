"""Verify signet certificates. Exits 0 to accept, 1 to refuse, and 2 if it has no verdict."""

import sys
import traceback

if __name__ == "__main__":
    # Python exits 1 on an uncaught exception, even that of a missing package, which would read as a refusal.
    try:
        from second_verifier.command import main

        status = main()
    except Exception:  # noqa: BLE001
        traceback.print_exc()
        status = 2
    sys.exit(status)
