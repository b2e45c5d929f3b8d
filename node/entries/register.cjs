require('../hosts/register/index.cjs');
