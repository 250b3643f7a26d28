type d = page (* E0612 `page` needs Ur/Web's library *)
