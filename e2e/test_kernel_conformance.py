"""The Jupyter project's own tests for kernels."""

import unittest
from functools import partial
from pathlib import Path

import jupyter_kernel_test


def run_suite(case: type[unittest.TestCase]) -> tuple[int, list[str]]:
    """Return the number of tests run and the names of those skipped, even in part."""
    result = unittest.TestResult()
    unittest.defaultTestLoader.loadTestsFromTestCase(case).run(result)
    assert [report for _, report in result.errors + result.failures] == []
    return result.testsRun, [test.id().rsplit(".", 1)[1] for test, _ in result.skipped]


def test_kernel_tests(jupyter_env: Path) -> None:
    # Only progress is cleared.
    slow = '%%go\nimport "time"\nfunc main() { time.Sleep(2 * time.Second) }'

    class Suite(jupyter_kernel_test.KernelTests):
        kernel_name = language_name = "dds"
        file_extension = ".dds"
        code_hello_world = 'print("hello, world")'
        completion_samples = [{"text": "irred", "matches": {"irreducible"}}]
        complete_code_samples = ["1", "C(1,2)*x = C(4,2)", "for i in 1..3 {\n  print(i)\n}"]
        incomplete_code_samples = ["1 +", "[1,", "for i in 1..3 {", '"""text']
        invalid_code_samples = ["1 + )", "1.5"]
        code_generate_error = "C(3,0)"
        code_execute_result = [
            {"code": "6*7", "result": "42"},
            {"code": "C(2)*C(3)", "result": "C(1,6)"},
            {"code": "draw(C(3))", "mime": "text/html"},
        ]
        code_display_data = [
            {"code": slow, "mime": "text/html"},
            {"code": "show(C(2))", "mime": "text/latex"},
        ]
        code_clear_output = slow
        code_history_pattern = "6?7"
        supported_history_operations = ("tail", "range", "search")
        code_inspect_sample = "solve"

    # The pager is a deprecated payload, which dds has no use for. Nor does it write to
    # stderr, where a note would look like an error.
    assert run_suite(Suite) == (12, ["test_execute_stderr", "test_pager"])


def test_iopub_welcome(jupyter_env: Path) -> None:
    class Suite(jupyter_kernel_test.IopubWelcomeTests):
        kernel_name = "dds"
        support_iopub_welcome = True

        def setUp(self) -> None:
            # This test can end before jupyter_client's heartbeat thread has begun. That thread then misses
            # its stop, and opens sockets without a pause until there are "too many open files".
            self.kc.start_channels = partial(self.kc.start_channels, hb=False)

    assert run_suite(Suite) == (1, [])
