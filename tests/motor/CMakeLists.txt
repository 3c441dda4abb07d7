throng_tests(motor USES motor LIBRARIES bullet)
