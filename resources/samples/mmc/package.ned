package mmc;
