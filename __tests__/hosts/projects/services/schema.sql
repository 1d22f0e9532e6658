create table accounts (id int primary key, balance int not null constraint solvent check (balance >= 0));
create table transfers (id int primary key, author text);
insert into accounts select id, 1000000 from generate_series(0, 9) as id;
