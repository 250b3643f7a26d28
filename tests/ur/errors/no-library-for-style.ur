style e (* E0612 this phrase expands to `css_class`, and so needs *)
