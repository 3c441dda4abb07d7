throng_tests(state USES state)
