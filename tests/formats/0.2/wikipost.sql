BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0006');
CREATE TABLE articles (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	campaign INTEGER NOT NULL, 
	pair VARCHAR(64) NOT NULL, 
	title TEXT NOT NULL, 
	source_url TEXT NOT NULL, 
	words INTEGER NOT NULL, 
	coverage FLOAT, 
	minutes FLOAT NOT NULL, 
	state VARCHAR(16) NOT NULL, 
	holder INTEGER, 
	claimed_until DATETIME, 
	comment TEXT NOT NULL, 
	published_url TEXT NOT NULL, 
	prepared TEXT, approved_by INTEGER, existing_url TEXT, 
	CONSTRAINT uq_articles_pair_title UNIQUE (pair, title), 
	FOREIGN KEY(campaign) REFERENCES campaigns (id), 
	FOREIGN KEY(holder) REFERENCES users (id)
);
INSERT INTO "articles" VALUES(1,1,'es-ca','El perro 1','http://127.0.0.1:36625/index.php/El_perro_1',35,1.0,2.91666666666666651863e+00,'reviewed',2,NULL,'','','{"format": 1, "pair": "es-ca", "wikis": ["es", "ca"], "title": "El perro 1", "revision": 3, "engine": "apertium spa-cat 710a60e67c0b", "model": "", "document": {"pieces": ["{{Quadre de bèstia\n| edat = 12\n| divisa = ", 6, "\n}}\n", 0, " ", 1, " ", 2, "<ref>Libro.</ref> ", 3, " ", 4, "\n\n* ", 5], "segments": [{"source": {"text": "El perro come en la casa.", "tags": []}, "context": "paragraph", "markup": {}, "original": ["El perro come en la casa."], "reserved": ""}, {"source": {"text": "El niño tiene un libro.", "tags": []}, "context": "paragraph", "markup": {}, "original": ["El niño tiene un libro."], "reserved": ""}, {"source": {"text": "El gato corre.", "tags": []}, "context": "paragraph", "markup": {}, "original": ["El gato corre."], "reserved": ""}, {"source": {"text": "El caballo salta y vive en el campo.", "tags": []}, "context": "paragraph", "markup": {}, "original": ["El caballo salta y vive en el campo."], "reserved": ""}, {"source": {"text": "El perro duerme.", "tags": []}, "context": "paragraph", "markup": {}, "original": ["El perro duerme."], "reserved": ""}, {"source": {"text": "La casa es grande.", "tags": []}, "context": "list item", "markup": {}, "original": ["La casa es grande."], "reserved": ""}, {"source": {"text": "El gato duerme en la calle.", "tags": []}, "context": "Caja de bicho: lema", "markup": {}, "original": ["El gato duerme en la calle."], "reserved": ""}, {"source": {"text": "El perro 1", "tags": []}, "context": "title", "markup": {}, "original": [], "reserved": ""}]}, "drafts": [{"raw": {"text": "El gos menja a la casa.", "tags": []}, "suggestion": {"text": "El gos menja a la casa.", "tags": []}, "unknown": [], "changes": [], "repaired": null}, {"raw": {"text": "El nen té un llibre.", "tags": []}, "suggestion": {"text": "El nen té un llibre.", "tags": []}, "unknown": [], "changes": [], "repaired": null}, {"raw": {"text": "El gat corre.", "tags": []}, "suggestion": {"text": "El gat corre.", "tags": []}, "unknown": [], "changes": [], "repaired": null}, {"raw": {"text": "El cavall salta i viu en el camp.", "tags": []}, "suggestion": {"text": "El cavall salta i viu en el camp.", "tags": []}, "unknown": [], "changes": [], "repaired": null}, {"raw": {"text": "El gos dorm.", "tags": []}, "suggestion": {"text": "El gos dorm.", "tags": []}, "unknown": [], "changes": [], "repaired": null}, {"raw": {"text": "La casa és gran.", "tags": []}, "suggestion": {"text": "La casa és gran.", "tags": []}, "unknown": [], "changes": [], "repaired": null}, {"raw": {"text": "El gat dorm al carrer.", "tags": []}, "suggestion": {"text": "El gat dorm al carrer.", "tags": []}, "unknown": [], "changes": [], "repaired": null}, {"raw": {"text": "El gos 1", "tags": []}, "suggestion": {"text": "El gos 1", "tags": []}, "unknown": [], "changes": [], "repaired": null}], "notes": [{"kind": "values", "subject": "Quadre de bèstia", "detail": "mote"}], "link_titles": {}, "link_trail": "/^((?:[a-zàèéíòóúç·ïü]|''(?!''))+)(.*)$/sDu", "names": {}, "namespaces": {"6": "Fitxer", "14": "Categoria"}, "numbering": [2, 3, 4, 5, 6, 7, 8, 1]}
',1,NULL);
CREATE TABLE campaigns (
	id INTEGER NOT NULL, 
	pair VARCHAR(64) NOT NULL, 
	rules TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "campaigns" VALUES(1,'es-ca','{"name":"Campaign","needs_review":false,"claim_days":14.0,"terms":"","source_wiki":null,"target_wiki":null,"missing_links":null,"link_template":null,"footer":null,"warn_unedited":null,"refuse_unedited":null}');
CREATE TABLE claims (
	article INTEGER NOT NULL, 
	user INTEGER NOT NULL, 
	PRIMARY KEY (article, user), 
	FOREIGN KEY(article) REFERENCES articles (id) ON DELETE CASCADE, 
	FOREIGN KEY(user) REFERENCES users (id)
);
INSERT INTO "claims" VALUES(1,2);
CREATE TABLE comments (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	article INTEGER NOT NULL, 
	segment INTEGER NOT NULL, 
	author INTEGER NOT NULL, 
	text TEXT NOT NULL, 
	written_at DATETIME NOT NULL, 
	resolved BOOLEAN NOT NULL, 
	FOREIGN KEY(article) REFERENCES articles (id) ON DELETE CASCADE, 
	FOREIGN KEY(author) REFERENCES users (id)
);
INSERT INTO "comments" VALUES(1,1,4,1,'Moix o gat?','2026-12-24 21:41:39.393310',0);
CREATE TABLE contributions (
	pair VARCHAR(64) NOT NULL, 
	article TEXT NOT NULL, 
	volunteer TEXT NOT NULL, 
	segments INTEGER NOT NULL, 
	words INTEGER NOT NULL, 
	seconds FLOAT NOT NULL, 
	PRIMARY KEY (pair, article, volunteer)
);
INSERT INTO "contributions" VALUES('es-ca','El perro 1','Volunteer 1',5,25,54.0);
CREATE TABLE invitations (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	digest VARCHAR(64) NOT NULL, 
	role VARCHAR(16) NOT NULL, 
	uses_left INTEGER NOT NULL, 
	expires_at DATETIME NOT NULL, 
	UNIQUE (digest)
);
INSERT INTO "invitations" VALUES(1,'127ae7bb5c60935ac1f6ae810ed37957916984ad9015d5421574246364645324','volunteer',0,'2027-01-07 21:41:38.448508');
CREATE TABLE keys (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	user INTEGER NOT NULL, 
	digest VARCHAR(64) NOT NULL, 
	created_at DATETIME NOT NULL, 
	FOREIGN KEY(user) REFERENCES users (id), 
	UNIQUE (digest)
);
INSERT INTO "keys" VALUES(1,1,'104ba87210433ead41f70745a9108568ac428f1393baff0b6a06d520d00cb826','2026-12-24 21:41:38.284795');
INSERT INTO "keys" VALUES(2,2,'4d6efcba55e65237c30571f3636fb8dec7a28a637eec358196b9191cc3331073','2026-12-24 21:41:38.460702');
CREATE TABLE model_versions (
	pair VARCHAR(64) NOT NULL, 
	number INTEGER NOT NULL, 
	record TEXT NOT NULL, 
	files BLOB, 
	in_service BOOLEAN NOT NULL, 
	PRIMARY KEY (pair, number)
);
CREATE TABLE page_edits (
	article INTEGER NOT NULL, 
	kind VARCHAR(16) NOT NULL, 
	record TEXT NOT NULL, 
	author INTEGER NOT NULL, 
	PRIMARY KEY (article, kind), 
	FOREIGN KEY(article) REFERENCES articles (id) ON DELETE CASCADE, 
	FOREIGN KEY(author) REFERENCES users (id)
);
INSERT INTO "page_edits" VALUES(1,'categories','{"format": 1, "names": ["Gossos"]}
',2);
INSERT INTO "page_edits" VALUES(1,'wikitext','{"format": 1, "base": "{{Quadre de bèstia\n| edat = 12\n| divisa = El moix jeu.\n}}\nUn ''''''ca'''''' dina i un [[Infància|infant]] llegeix. El moix corre.<ref>Libro.</ref> El cavall bota. Viu al camp.\n\nUn paràgraf propi.<ref>Nou.</ref>\n\n[[Categoria:Gossos]]", "edited": "{{Quadre de bèstia\n| edat = 12\n| divisa = El moix jeu.\n}}\nUn ''''''ca'''''' dina i un [[Infància|infant]] llegeix. El moix corre.<ref>Libro.</ref> El cavall bota molt. Viu al camp.\n\nUn paràgraf propi.<ref>Nou.</ref>\n\n[[Categoria:Gossos]]"}
',2);
CREATE TABLE post_edits (
	id INTEGER NOT NULL, 
	pair VARCHAR(64) NOT NULL, 
	segment VARCHAR(64) NOT NULL, 
	version INTEGER NOT NULL, 
	source_digest VARCHAR(64) NOT NULL, 
	source TEXT NOT NULL, 
	raw TEXT, 
	suggestion TEXT, 
	text TEXT NOT NULL, 
	engine TEXT NOT NULL, 
	model TEXT NOT NULL, 
	article TEXT NOT NULL, 
	revision INTEGER, 
	place TEXT NOT NULL, 
	volunteer TEXT NOT NULL, 
	edited_at DATETIME, 
	collected_at DATETIME NOT NULL, seconds FLOAT, simulated BOOLEAN DEFAULT 0 NOT NULL, 
	PRIMARY KEY (id), 
	CONSTRAINT uq_post_edits_segment_version UNIQUE (segment, version)
);
INSERT INTO "post_edits" VALUES(1,'es-ca','b254270761884c5c9f50f3ed19e3cf21',1,'510118acc12d9b0eb665c1c6df8e40fbca35994b2a14d693bae66c14864d24e0','El perro 1','El gos 1','El gos 1','El ca de mostra','apertium spa-cat 710a60e67c0b','','El perro 1',3,'','Volunteer 1','2026-12-24 21:41:39.285471','2026-12-24 21:41:39.290222',9.0,0);
INSERT INTO "post_edits" VALUES(2,'es-ca','274405f56c2e44d49376673a10c69042',1,'e72dd5d87255c4432923d47484d9a64364fbc9cda73fda1a6cffc6d9323e699e','El perro come en la casa.','El gos menja a la casa.','El gos menja a la casa.','Un ca dina i un <link to="Infància">infant</link> llegeix.','apertium spa-cat 710a60e67c0b','','El perro 1',3,'','Volunteer 1','2026-12-24 21:41:39.303216','2026-12-24 21:41:39.304294',9.0,0);
INSERT INTO "post_edits" VALUES(3,'es-ca','e4e8e24727294e6ca1253d36460fdfb4',1,'29f05eeb00a4f7c22dd7410fd61a2030ab9add8b8f32acd0aad146dda57da3c0','El gato corre.','El gat corre.','El gat corre.','El moix corre.','apertium spa-cat 710a60e67c0b','','El perro 1',3,'','Volunteer 1','2026-12-24 21:41:39.312407','2026-12-24 21:41:39.313455',9.0,0);
INSERT INTO "post_edits" VALUES(4,'es-ca','51b196d7914d4c2d808752ce01002d9e',1,'fed35715995b1a8b9efb109ebe21a65a5aeb32fc02fea1c2179fd950c1ffdd3a','El caballo salta y vive en el campo.','El cavall salta i viu en el camp.','El cavall salta i viu en el camp.','El cavall bota.','apertium spa-cat 710a60e67c0b','','El perro 1',3,'','Volunteer 1','2026-12-24 21:41:39.318407','2026-12-24 21:41:39.319542',9.0,0);
INSERT INTO "post_edits" VALUES(5,'es-ca','51b196d7914d4c2d808752ce01002d9e',2,'fed35715995b1a8b9efb109ebe21a65a5aeb32fc02fea1c2179fd950c1ffdd3a','El caballo salta y vive en el campo.','El cavall salta i viu en el camp.','El cavall salta i viu en el camp.','El cavall bota. Viu al camp.','apertium spa-cat 710a60e67c0b','','El perro 1',3,'','Volunteer 1','2026-12-24 21:41:39.326785','2026-12-24 21:41:39.328560',18.0,0);
INSERT INTO "post_edits" VALUES(6,'es-ca','6b5c907882e5474c8ed063d3f62913d0',1,'bccd854fcd593f9e756a7b8b0280b73bc67b86bacde1fa0f8492677caf17cf44','La casa es grande.','La casa és gran.','La casa és gran.','La casa és grossa.','apertium spa-cat 710a60e67c0b','','El perro 1',3,'','Volunteer 1','2026-12-24 21:41:39.351411','2026-12-24 21:41:39.352811',9.0,0);
CREATE TABLE proposals (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	pair VARCHAR(64) NOT NULL, 
	"key" VARCHAR(64) NOT NULL, 
	status VARCHAR(16) NOT NULL, 
	decided_at DATETIME, 
	origin TEXT NOT NULL, 
	decided_by TEXT NOT NULL, 
	record TEXT NOT NULL, 
	type TEXT NOT NULL, 
	source TEXT NOT NULL, 
	support INTEGER NOT NULL, 
	frequency INTEGER NOT NULL, 
	documents INTEGER NOT NULL, 
	gain INTEGER NOT NULL, 
	CONSTRAINT uq_proposals_pair_key UNIQUE (pair, "key")
);
CREATE TABLE proposed_articles (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	campaign INTEGER NOT NULL, 
	title TEXT NOT NULL, 
	source_url TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	author INTEGER NOT NULL, 
	proposed_at DATETIME NOT NULL, 
	FOREIGN KEY(campaign) REFERENCES campaigns (id) ON DELETE CASCADE, 
	FOREIGN KEY(author) REFERENCES users (id)
);
CREATE TABLE regenerated (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	pair VARCHAR(64) NOT NULL, 
	engine TEXT NOT NULL, 
	source TEXT NOT NULL, 
	raw TEXT NOT NULL
);
CREATE TABLE retractions (
	id INTEGER NOT NULL, 
	post_edit INTEGER NOT NULL, 
	retracted_at DATETIME NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE (post_edit), 
	FOREIGN KEY(post_edit) REFERENCES post_edits (id)
);
CREATE TABLE sentences (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	article INTEGER NOT NULL, 
	source TEXT NOT NULL, 
	raw TEXT NOT NULL, 
	volunteer INTEGER, 
	offered_at DATETIME, 
	in_hand BOOLEAN NOT NULL, 
	text TEXT, 
	confirmed BOOLEAN NOT NULL, 
	edited_at DATETIME, 
	FOREIGN KEY(article) REFERENCES articles (id) ON DELETE CASCADE, 
	FOREIGN KEY(volunteer) REFERENCES users (id)
);
INSERT INTO "sentences" VALUES(1,1,'El perro come en la casa.','El gos menja a la casa.',NULL,NULL,0,NULL,0,NULL);
INSERT INTO "sentences" VALUES(2,1,'El niño tiene un libro.','El nen té un llibre.',NULL,NULL,0,NULL,0,NULL);
INSERT INTO "sentences" VALUES(3,1,'El caballo salta y vive en el campo.','El cavall salta i viu en el camp.',NULL,NULL,0,NULL,0,NULL);
CREATE TABLE sessions (
	digest VARCHAR(64) NOT NULL, 
	"key" INTEGER NOT NULL, 
	expires_at DATETIME NOT NULL, 
	PRIMARY KEY (digest), 
	FOREIGN KEY("key") REFERENCES keys (id) ON DELETE CASCADE
);
INSERT INTO "sessions" VALUES('8877a298df1e258212cd36727827bbe257d775aa4339236a3d118e02b348be53',2,'2027-01-23 21:41:38.464697');
CREATE TABLE template_choices (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	campaign INTEGER NOT NULL, 
	article INTEGER, 
	template TEXT NOT NULL, 
	record TEXT NOT NULL, 
	author INTEGER NOT NULL, 
	FOREIGN KEY(campaign) REFERENCES campaigns (id) ON DELETE CASCADE, 
	FOREIGN KEY(article) REFERENCES articles (id) ON DELETE CASCADE, 
	FOREIGN KEY(author) REFERENCES users (id)
);
INSERT INTO "template_choices" VALUES(1,1,NULL,'Caja de bicho','{"format": 1, "name": "Quadre de bèstia", "parameters": {"mote": "", "zzq": "edat", "lema": "divisa"}}
',2);
CREATE TABLE users (
	id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	folded_name TEXT NOT NULL, 
	role VARCHAR(16) NOT NULL, 
	joined_at DATETIME NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE (folded_name)
);
INSERT INTO "users" VALUES(1,'Coordinator','coordinator','coordinator','2026-12-24 21:41:38.283970');
INSERT INTO "users" VALUES(2,'Volunteer 1','volunteer 1','volunteer','2026-12-24 21:41:38.460531');
CREATE TABLE working_text (
	article INTEGER NOT NULL, 
	shelf INTEGER NOT NULL, 
	segment INTEGER NOT NULL, 
	text TEXT NOT NULL, 
	confirmed BOOLEAN NOT NULL, 
	seconds FLOAT NOT NULL, 
	suggestion TEXT, 
	model TEXT, 
	author INTEGER NOT NULL, 
	edited_at DATETIME NOT NULL, form TEXT, 
	PRIMARY KEY (article, shelf, segment), 
	FOREIGN KEY(article) REFERENCES articles (id) ON DELETE CASCADE, 
	FOREIGN KEY(author) REFERENCES users (id)
);
INSERT INTO "working_text" VALUES(1,0,1,'El ca de mostra',1,9.0,NULL,NULL,2,'2026-12-24 21:41:39.285471','{"format": 1, "content": [{"text": "El ca de mostra", "marks": [], "origin": "", "wikitext": ""}], "state": "", "added": null, "repeats": false}
');
INSERT INTO "working_text" VALUES(1,0,8,'El moix jeu.',1,9.0,NULL,NULL,2,'2026-12-24 21:41:39.297960','{"format": 1, "content": [{"text": "El moix jeu.", "marks": [], "origin": "", "wikitext": ""}], "state": "", "added": null, "repeats": true}
');
INSERT INTO "working_text" VALUES(1,0,2,'Un ca dina i un <link to="Infància">infant</link> llegeix.',1,9.0,NULL,NULL,2,'2026-12-24 21:41:39.303216','{"format": 1, "content": [{"text": "Un ", "marks": [], "origin": "", "wikitext": ""}, {"text": "ca", "marks": [{"kind": "bold", "target": "", "origin": ""}], "origin": "", "wikitext": ""}, {"text": " dina i un ", "marks": [], "origin": "", "wikitext": ""}, {"text": "infant", "marks": [{"kind": "link", "target": "Infància", "origin": ""}], "origin": "", "wikitext": ""}, {"text": " llegeix.", "marks": [], "origin": "", "wikitext": ""}], "state": "", "added": null, "repeats": false}
');
INSERT INTO "working_text" VALUES(1,0,3,'',0,9.0,NULL,NULL,2,'2026-12-24 21:41:39.308468','{"format": 1, "content": [], "state": "merged", "added": null, "repeats": false}
');
INSERT INTO "working_text" VALUES(1,0,4,'El moix corre.',1,9.0,NULL,NULL,2,'2026-12-24 21:41:39.312407','{"format": 1, "content": [{"text": "El moix corre.", "marks": [], "origin": "", "wikitext": ""}, {"text": "", "marks": [], "origin": "4:r0", "wikitext": ""}], "state": "", "added": null, "repeats": false}
');
INSERT INTO "working_text" VALUES(1,0,5,'El cavall bota.',1,9.0,NULL,NULL,2,'2026-12-24 21:41:39.318407','{"format": 1, "content": [{"text": "El cavall bota.", "marks": [], "origin": "", "wikitext": ""}], "state": "", "added": null, "repeats": false}
');
INSERT INTO "working_text" VALUES(1,0,1048576,'Viu al camp.',1,9.0,NULL,NULL,2,'2026-12-24 21:41:39.326785','{"format": 1, "content": [{"text": "Viu al camp.", "marks": [], "origin": "", "wikitext": ""}], "state": "", "added": {"after": 5, "rank": 1.0, "kind": "rest"}, "repeats": false}
');
INSERT INTO "working_text" VALUES(1,0,6,'El ca dorm.',1,9.0,NULL,NULL,2,'2026-12-24 21:41:39.333582','{"format": 1, "content": [{"text": "El ca dorm.", "marks": [], "origin": "", "wikitext": ""}], "state": "left-out", "added": null, "repeats": false}
');
INSERT INTO "working_text" VALUES(1,0,1048577,'Un paràgraf propi.',1,9.0,NULL,NULL,2,'2026-12-24 21:41:39.339639','{"format": 1, "content": [{"text": "Un paràgraf propi.", "marks": [], "origin": "", "wikitext": ""}, {"text": "", "marks": [], "origin": "", "wikitext": "<ref>Nou.</ref>"}], "state": "", "added": {"after": 6, "rank": 1.0, "kind": "paragraph"}, "repeats": false}
');
INSERT INTO "working_text" VALUES(1,0,1048578,'',0,9.0,NULL,NULL,2,'2026-12-24 21:41:39.346669','{"format": 1, "content": [], "state": "deleted", "added": {"after": 6, "rank": 2.0, "kind": "sentence"}, "repeats": false}
');
INSERT INTO "working_text" VALUES(1,0,7,'La casa és grossa.',1,9.0,NULL,NULL,2,'2026-12-24 21:41:39.351411','{"format": 1, "content": [{"text": "La casa és grossa.", "marks": [], "origin": "", "wikitext": ""}], "state": "", "added": null, "repeats": false}
');
INSERT INTO "working_text" VALUES(1,0,1164217823,'',0,0.0,NULL,NULL,2,'2026-12-24 21:41:39.371693','{"format": 1, "content": null, "state": "left-out", "added": null, "repeats": false}
');
CREATE INDEX ix_post_edits_pair_source ON post_edits (pair, source_digest);
CREATE INDEX ix_sentences_volunteer ON sentences (volunteer);
CREATE INDEX ix_sentences_article ON sentences (article);
CREATE INDEX ix_regenerated_pair ON regenerated (pair);
CREATE INDEX ix_post_edits_pair_article ON post_edits (pair, article);
CREATE INDEX ix_comments_article ON comments (article);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('keys',2);
INSERT INTO "sqlite_sequence" VALUES('invitations',1);
INSERT INTO "sqlite_sequence" VALUES('articles',1);
INSERT INTO "sqlite_sequence" VALUES('sentences',3);
INSERT INTO "sqlite_sequence" VALUES('template_choices',1);
INSERT INTO "sqlite_sequence" VALUES('comments',1);
COMMIT;
