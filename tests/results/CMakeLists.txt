throng_tests(results USES results)
