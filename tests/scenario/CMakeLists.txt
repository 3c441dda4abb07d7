throng_tests(scenario USES scenario)
