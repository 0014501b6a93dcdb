#pragma once
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <string>

[[noreturn]] inline void fail(const std::string &message) {
    std::fprintf(stderr, "%s\n", message.c_str());
    std::exit(2);
}

// The whole numbers of a file in the classic format: n, then n lengths, then an n x n matrix.
class ClassicFile {
  public:
    explicit ClassicFile(const std::string &path) : path(path) {
        std::ifstream file(path);
        if (!file)
            fail(path + ": cannot be opened");
        text.assign(std::istreambuf_iterator<char>(file), {});
        std::replace(text.begin(), text.end(), ',', ' ');
        position = text.data();
    }

    int readSize(int least, int most) {
        long size = readNumber();
        if (size < least || size > most)
            fail(path + ": expected " + std::to_string(least) + " to " + std::to_string(most) + " facilities");
        return size;
    }

    long readNumber() {
        char *start = position;
        long number = std::strtol(start, &position, 10);
        if (position == start)
            fail(path + ": expected a whole number at byte " + std::to_string(start - text.data()));
        return number;
    }

  private:
    std::string path;
    std::string text;
    char *position;
};
