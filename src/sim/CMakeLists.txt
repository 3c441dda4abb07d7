throng_module(sim USES scenario scene nav sense decide motor)
