throng_module(train USES motor LIBRARIES torch)
