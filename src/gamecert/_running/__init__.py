"""Where long work runs, and the file that lets it resume. Searches and solves share both."""
