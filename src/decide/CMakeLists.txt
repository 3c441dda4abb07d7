throng_module(decide USES scenario sense)
