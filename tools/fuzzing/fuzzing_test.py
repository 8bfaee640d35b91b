import unittest
from pathlib import Path

from fuzzing.campaign import executions_in, share_out
from fuzzing.merge import cover, read_record


class Fuzzing(unittest.TestCase):
    def test_time_is_shared_by_weight_on_any_number_of_jobs(self) -> None:
        weights = [3, 3, 1, 1]
        for jobs in (1, 2, 3, 16):
            shares = [0.0] * len(weights)
            for lane in share_out(weights, jobs):
                start = 0.0
                for index, end in lane:
                    shares[index] += end - start
                    start = end
                self.assertAlmostEqual(start, 1)
            for share, weight in zip(shares, weights):
                self.assertAlmostEqual(share, jobs * weight / sum(weights))

    def test_executions_are_counted_without_final_statistics_too(self) -> None:
        log = "#2\tINITED cov: 5\n#40\tNEW cov: 6\n    #1 0x55 in main\n"
        self.assertEqual(executions_in(log), 40)
        self.assertEqual(executions_in(log + "stat::number_of_executed_units: 57\n"), 57)

    def test_pruning_keeps_every_feature_and_prefers_short_inputs(self) -> None:
        features = {b"a": 0b011, b"long" * 9: 0b011, b"b": 0b010, b"c": 0b100}
        self.assertEqual(cover(features, 9), [b"a", b"c"])
        self.assertEqual(cover(features, 1), [b"a"])

    def test_a_record_gives_one_bit_to_each_feature_and_none_to_a_failing_input(self) -> None:
        record = ("3\n0\na\nb b\nc\nSTARTED 0 1\nFT 0 70 2000000\nCOV 0 5\nSTARTED 1 2\n"
                  "STARTED 2 3\nFT 2 9 2000000\nCOV 2 5\n")
        self.assertEqual(read_record(iter(record.splitlines(keepends=True))),
                         {Path("a"): 0b011, Path("b b"): None, Path("c"): 0b110})
