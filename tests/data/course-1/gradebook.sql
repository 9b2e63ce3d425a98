BEGIN TRANSACTION;
CREATE TABLE alembic_version (version_num VARCHAR(32) NOT NULL);
INSERT INTO "alembic_version" VALUES('e43177bfe90b');
CREATE TABLE assignment (
	id VARCHAR(32) NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	duedate DATETIME, 
	course_id VARCHAR(128) NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE (name), 
	FOREIGN KEY(course_id) REFERENCES course (id)
);
INSERT INTO "assignment" VALUES('37fe4e8e7d694e21998f7f2fae9e818d','7-tiny',NULL,'mbwoa');
CREATE TABLE base_cell (
	id VARCHAR(32) NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	notebook_id VARCHAR(32) NOT NULL, 
	type VARCHAR(50), 
	PRIMARY KEY (id), 
	UNIQUE (name, notebook_id, type), 
	FOREIGN KEY(notebook_id) REFERENCES notebook (id)
);
INSERT INTO "base_cell" VALUES('c2bd5af020e341d0bf6eb0e65abeeaca','check','eaa78e273ba64b73938ba2704373872f','GradeCell');
INSERT INTO "base_cell" VALUES('af6eb5637ca246ad8420bb5c153235a6','essay','eaa78e273ba64b73938ba2704373872f','GradeCell');
INSERT INTO "base_cell" VALUES('839dabd33b884a3081d6f238d52b5b4f','answer','eaa78e273ba64b73938ba2704373872f','SolutionCell');
INSERT INTO "base_cell" VALUES('79036bcd3c5e49c28bdda3d3606f355d','essay','eaa78e273ba64b73938ba2704373872f','SolutionCell');
CREATE TABLE comment (
	id VARCHAR(32) NOT NULL, 
	notebook_id VARCHAR(32), 
	cell_id VARCHAR(32), 
	auto_comment TEXT, 
	manual_comment TEXT, 
	PRIMARY KEY (id), 
	UNIQUE (cell_id, notebook_id), 
	FOREIGN KEY(notebook_id) REFERENCES submitted_notebook (id), 
	FOREIGN KEY(cell_id) REFERENCES base_cell (id)
);
INSERT INTO "comment" VALUES('d4a9d043bd8e4f12aa4684efaebe94ba','a25af50a9d6942aab0f94681ea8ce657','839dabd33b884a3081d6f238d52b5b4f',NULL,NULL);
INSERT INTO "comment" VALUES('4f400e1c6a314b8bb2fcbbb921028fca','a25af50a9d6942aab0f94681ea8ce657','79036bcd3c5e49c28bdda3d3606f355d',NULL,NULL);
CREATE TABLE course (
	id VARCHAR(128) NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE (id)
);
INSERT INTO "course" VALUES('mbwoa');
INSERT INTO "course" VALUES('default_course');
CREATE TABLE grade (
	id VARCHAR(32) NOT NULL, 
	notebook_id VARCHAR(32), 
	cell_id VARCHAR(32), 
	auto_score FLOAT, 
	manual_score FLOAT, 
	extra_credit FLOAT, 
	needs_manual_grade BOOLEAN NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE (cell_id, notebook_id), 
	FOREIGN KEY(notebook_id) REFERENCES submitted_notebook (id), 
	FOREIGN KEY(cell_id) REFERENCES base_cell (id)
);
INSERT INTO "grade" VALUES('d1471a3e97be46298d15c9644ff20c1e','a25af50a9d6942aab0f94681ea8ce657','c2bd5af020e341d0bf6eb0e65abeeaca',3.0,NULL,NULL,0);
INSERT INTO "grade" VALUES('67d64a0bd0bb409d81ba4da715fe279d','a25af50a9d6942aab0f94681ea8ce657','af6eb5637ca246ad8420bb5c153235a6',NULL,1.5,NULL,0);
CREATE TABLE grade_cells (
	id VARCHAR(32) NOT NULL, 
	max_score FLOAT NOT NULL, 
	cell_type VARCHAR(8) NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(id) REFERENCES base_cell (id)
);
INSERT INTO "grade_cells" VALUES('c2bd5af020e341d0bf6eb0e65abeeaca',3.0,'code');
INSERT INTO "grade_cells" VALUES('af6eb5637ca246ad8420bb5c153235a6',2.0,'markdown');
CREATE TABLE notebook (
	id VARCHAR(32) NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	assignment_id VARCHAR(32), 
	kernelspec VARCHAR(1024), 
	PRIMARY KEY (id), 
	UNIQUE (name, assignment_id), 
	FOREIGN KEY(assignment_id) REFERENCES assignment (id)
);
INSERT INTO "notebook" VALUES('eaa78e273ba64b73938ba2704373872f','7-tiny','37fe4e8e7d694e21998f7f2fae9e818d','{"display_name": "Python 3", "language": "python", "name": "python3"}');
CREATE TABLE solution_cells (
	id VARCHAR(32) NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(id) REFERENCES base_cell (id)
);
INSERT INTO "solution_cells" VALUES('839dabd33b884a3081d6f238d52b5b4f');
INSERT INTO "solution_cells" VALUES('79036bcd3c5e49c28bdda3d3606f355d');
CREATE TABLE source_cell (
	id VARCHAR(32) NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	cell_type VARCHAR(8) NOT NULL, 
	locked BOOLEAN NOT NULL, 
	source TEXT, 
	checksum VARCHAR(128), 
	notebook_id VARCHAR(32), 
	PRIMARY KEY (id), 
	UNIQUE (name, notebook_id), 
	FOREIGN KEY(notebook_id) REFERENCES notebook (id)
);
INSERT INTO "source_cell" VALUES('574766ff3c654ea8ad855cffdd28b15b','setup','code',1,'from mbwoa_edu.coursework import hidden_rng','be6f9dac1e91051759f9106410722406','eaa78e273ba64b73938ba2704373872f');
INSERT INTO "source_cell" VALUES('68ea7e9b661a4a29bff5190ec6c337f1','answer','code',0,'def double(x):
    # YOUR CODE HERE
    raise NotImplementedError()','520cfd1d14de75e7fd380c5493fa3479','eaa78e273ba64b73938ba2704373872f');
INSERT INTO "source_cell" VALUES('71e61342bbc84e32a8bff5d301bdd3d5','check','code',1,'# BEGIN HIDDEN TESTS
secret_input = hidden_rng("x").random()
assert double(secret_input) == 2 * secret_input, "secret_message"
# END HIDDEN TESTS','17e11af7c9a3a55393e24b692b66927b','eaa78e273ba64b73938ba2704373872f');
INSERT INTO "source_cell" VALUES('1941e8a9dc5c4c60913e004dcbc5f390','essay','markdown',0,'YOUR ANSWER HERE','2d3527375ec696d4f03294a078131b6e','eaa78e273ba64b73938ba2704373872f');
CREATE TABLE student (
	id VARCHAR(128) NOT NULL, 
	first_name VARCHAR(128), 
	last_name VARCHAR(128), 
	email VARCHAR(128), 
	lms_user_id VARCHAR(128), 
	PRIMARY KEY (id)
);
INSERT INTO "student" VALUES('s1-e8bc163c',NULL,'s1',NULL,NULL);
CREATE TABLE submitted_assignment (
	id VARCHAR(32) NOT NULL, 
	assignment_id VARCHAR(32), 
	student_id VARCHAR(128), 
	timestamp DATETIME, 
	extension DATETIME, 
	PRIMARY KEY (id), 
	UNIQUE (assignment_id, student_id), 
	FOREIGN KEY(assignment_id) REFERENCES assignment (id), 
	FOREIGN KEY(student_id) REFERENCES student (id)
);
INSERT INTO "submitted_assignment" VALUES('862423baf49f4205a24f26afb9753241','37fe4e8e7d694e21998f7f2fae9e818d','s1-e8bc163c',NULL,NULL);
CREATE TABLE submitted_notebook (
	id VARCHAR(32) NOT NULL, 
	assignment_id VARCHAR(32), 
	notebook_id VARCHAR(32), 
	flagged BOOLEAN, 
	late_submission_penalty FLOAT, 
	PRIMARY KEY (id), 
	UNIQUE (notebook_id, assignment_id), 
	FOREIGN KEY(assignment_id) REFERENCES submitted_assignment (id), 
	FOREIGN KEY(notebook_id) REFERENCES notebook (id)
);
INSERT INTO "submitted_notebook" VALUES('a25af50a9d6942aab0f94681ea8ce657','862423baf49f4205a24f26afb9753241','eaa78e273ba64b73938ba2704373872f',0,NULL);
CREATE TABLE task_cells (
	id VARCHAR(32) NOT NULL, 
	max_score FLOAT NOT NULL, 
	cell_type VARCHAR(8) NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(id) REFERENCES base_cell (id)
);
COMMIT;
