throng_tests(sim USES sim LIBRARIES trials)
