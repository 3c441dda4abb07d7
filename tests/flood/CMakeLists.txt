throng_tests(flood USES flood scene)
