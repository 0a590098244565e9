"""A Dask cluster on this machine, reachable from it alone."""

import pytest


def local_cluster(folder, workers, threads=1, **options):
    """Skips the test if Dask is not installed."""
    return pytest.importorskip("distributed").LocalCluster(
        n_workers=workers,
        threads_per_worker=threads,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        worker_dashboard_address="127.0.0.1:0",
        local_directory=folder,
        **options,
    )
