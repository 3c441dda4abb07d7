throng_tests(study USES study)
