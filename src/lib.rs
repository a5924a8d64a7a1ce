mod builtin; mod decode; mod diagnostic; mod dialect; mod limits; mod outline; mod resolve; mod source; mod syntax; mod types;
