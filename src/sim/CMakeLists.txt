throng_module(sim USES scenario scene nav flood sense decide motor)
