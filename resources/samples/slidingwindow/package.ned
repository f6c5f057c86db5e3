package slidingwindow;
