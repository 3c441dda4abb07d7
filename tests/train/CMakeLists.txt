throng_tests(train USES train)
