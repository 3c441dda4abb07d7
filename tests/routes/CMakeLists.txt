throng_tests(routes USES routes LIBRARIES trials)
