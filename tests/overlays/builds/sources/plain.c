int written_in_c;
