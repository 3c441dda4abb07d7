throng_module(state USES core)
