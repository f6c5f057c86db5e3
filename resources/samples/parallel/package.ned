package parallel;
