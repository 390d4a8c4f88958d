#include <iostream>
#include <vector>
using namespace std;

struct Player { int score; };

int main() {
    vector<Player> players;
    players.push_back({10});
    Player& first = players[0]; // FAULT
    for (int i = 0; i < 4; i++) players.push_back({i}); // FAULT
    first.score += 5; // FAULT
    cout << players[0].score << endl;
}
