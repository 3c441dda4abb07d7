throng_tests(core USES core)
