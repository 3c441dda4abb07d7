throng_tests(nav USES nav scenario)
