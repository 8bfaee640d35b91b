import unittest

from fuzzing.campaign import executions_in, share_out
from fuzzing.merge import cover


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
        features = {b"a": {"1", "2"}, b"long" * 9: {"1", "2"}, b"b": {"2"}, b"c": {"3"}}
        self.assertEqual(cover(features, 9), [b"a", b"c"])
        self.assertEqual(cover(features, 1), [b"a"])
