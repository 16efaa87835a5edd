from rbmt.mending import tools


def test_a_search_that_never_ends_gives_what_it_had_found(monkeypatch):
    monkeypatch.setattr(tools, "_PROCESSOR_SECONDS", 1)
    endless = ("sh", "-c", "echo found; printf half; while :; do :; done")
    assert tools.opening(*endless, requests=[]) == "found"
