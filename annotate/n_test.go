package annotate_test

const pictures = 6000
