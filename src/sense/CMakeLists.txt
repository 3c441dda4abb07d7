throng_module(sense USES state nav)
