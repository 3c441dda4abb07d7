throng_tests(decide USES decide)
