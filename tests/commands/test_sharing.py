import os
import sys

import pytest

from geomgen.pipeline.background import share_out, usable_cores

pytestmark = pytest.mark.skipif(
    sys.platform != "linux" or usable_cores() < 2, reason="a build does not fork"
)


@pytest.fixture
def pipe():
    ends = os.pipe()
    yield ends
    for end in ends:
        os.close(end)


def test_the_copy_takes_the_jobs_that_a_busy_process_leaves(pipe):
    done_here = []
    begun, beginning = os.pipe()

    def here(job):
        os.write(beginning, b"1")
        os.read(pipe[0], 1)  # busy until the copy has come down to the second job
        done_here.append(job)

    def there(job):
        if job == "e":
            os.read(begun, 1)
        if job == "b":
            os.write(pipe[1], b"1")
        return job.upper()

    assert share_out("abcde", here, there) == [("e", "E"), ("d", "D"), ("c", "C"), ("b", "B")]
    assert done_here == ["a"]
    os.close(begun)
    os.close(beginning)


def test_the_job_of_a_copy_that_fails_is_left_undone(pipe):
    done_here = []

    def here(job):
        if job == "a":
            os.read(pipe[0], 1)
        done_here.append(job)

    def there(job):
        os.write(pipe[1], b"1")
        raise ValueError(job)

    assert share_out("abc", here, there) == []
    assert done_here == ["a", "b"]
