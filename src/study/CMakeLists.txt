throng_module(study USES sim)
