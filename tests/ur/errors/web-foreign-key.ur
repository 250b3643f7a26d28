table city : {Label : string, Code : int} PRIMARY KEY Label
table road : {To : int} CONSTRAINT C FOREIGN KEY To REFERENCES city(Code) (* E0705 `(Code)` is not a key of this table, which has `(Label)` *)
