# yaml-language-server: $schema=../lab.schema.json
schemaVersion: 1
name: inheritance
title: Windows, title bars and the order of construction

languages:
  ts:
    submit: [windows.ts]
    shared: [script.ts]
  cpp:
    submit: [windows.h, windows.cpp]
    shared: [script.h]

limits:
  steps: 200000
  outputKB: 64

cases:
  - name: build and destroy a window
    group: Window
    stdin: "Window(8, 2)\n"
    stdout: "Window 8x2\n~Window 8x2\n"
  - name: draw windows of each size
    group: Window
    generate: windows

  - name: the order of construction and destruction
    group: TitledWindow
    points: 2
    stdin: "TitledWindow(notes, 8, 2)\n"
    stdout: |
      Window 8x2
      Label notes
      TitledWindow notes
      ~TitledWindow notes
      ~Label notes
      ~Window 8x2
    hints:
      - when: [not-started]
        text: Give the base and the label their arguments in the initialiser list. Do not call their destructors yourself.
  - name: draw titled windows of each size
    group: TitledWindow
    generate: titledWindows
    hints:
      - when: [not-started]
        text: Print the title bar, then let the base class draw the rest. A title longer than the width is not cut.

  - name: draw through a base pointer
    group: virtual
    stdin: "drawAsWindow(notes, 8, 1)\n"
    stdout: "notes===\n........\n"
    hints:
      - when: [not-started, wrong-output]
        text: A call through a Window pointer reaches TitledWindow only if the method is virtual in Window.
  - name: delete through a base pointer
    group: virtual
    points: 2
    stdin: "deleteAsWindow(notes, 8, 1)\n"
    stdout: ""
    hints:
      - when: [wrong-delete-type, leak]
        text: If Window's destructor is not virtual, the title is never destroyed.

  - name: a desktop with one window
    group: Desktop
    stdin: "Desktop(home)\nopen(3, 1)\ndraw()\n"
    stdout: |
      Label home
      Desktop home
      Window 3x1
      ...
      ~Desktop home
      ~Window 3x1
      ~Label home
    hints:
      - when: [not-started]
        text: The desktop holds only pointers. Its destructor must delete what they point to.
  - name: desktops with up to six windows
    group: Desktop
    points: 2
    generate: desktops
    hints:
      - when: [not-started, wrong-output]
        text: Draw the oldest first, and delete the newest first. A window that does not fit is deleted at once.
