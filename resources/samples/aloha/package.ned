package aloha;
