throng_tests(sim USES sim LIBRARIES stations)
